/** The narrow ports through which an agent sees the world, whichever backend hosts it. */
@NullMarked
package org.hoardlab.protocol;

import org.jspecify.annotations.NullMarked;
