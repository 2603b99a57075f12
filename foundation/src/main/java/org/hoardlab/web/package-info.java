/** What holds for any web, whoever hoards, prefetches or serves it. */
@NullMarked
package org.hoardlab.web;

import org.jspecify.annotations.NullMarked;
