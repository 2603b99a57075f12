/** What a prefetching method is, how one is found by name, and what it learns from. */
@NullMarked
package org.hoardlab.prefetching;

import org.jspecify.annotations.NullMarked;
