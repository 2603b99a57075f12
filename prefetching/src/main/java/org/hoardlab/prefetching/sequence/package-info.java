/** The methods of Zhu, Lu and Zhou (1999), which learn from the order of requests in a log. */
@NullMarked
package org.hoardlab.prefetching.sequence;

import org.jspecify.annotations.NullMarked;
