/** The experiments of §5.4 and §6.4 of Bürklen 2007, rerun on the hoarding library. */
@NullMarked
package org.hoardlab.thesis;

import org.jspecify.annotations.NullMarked;
