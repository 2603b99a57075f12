/** The methods that choose among the links of the page being read, and their baselines. */
@NullMarked
package org.hoardlab.prefetching.links;

import org.jspecify.annotations.NullMarked;
