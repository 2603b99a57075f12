/** The concepts of HTTP and caching that hoarding, prefetching and servers share. */
@NullMarked
package org.hoardlab.web;

import org.jspecify.annotations.NullMarked;
