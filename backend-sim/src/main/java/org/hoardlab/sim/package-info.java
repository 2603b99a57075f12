/** The backend that runs the agents and the link model in virtual time. */
@NullMarked
package org.hoardlab.sim;

import org.jspecify.annotations.NullMarked;
