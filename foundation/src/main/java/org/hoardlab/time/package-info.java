/** Scenario time, counted in nanoseconds from the start of a run. */
@NullMarked
package org.hoardlab.time;

import org.jspecify.annotations.NullMarked;
