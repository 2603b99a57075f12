/** What a scenario file means, as immutable records. */
@NullMarked
package org.hoardlab.scenario;

import org.jspecify.annotations.NullMarked;
