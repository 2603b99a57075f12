/** Running an experiment's trials on a backend, and making a scenario's agents for any backend. */
@NullMarked
package org.hoardlab.run;

import org.jspecify.annotations.NullMarked;
