/** The selectors that come with hoardlab. They use only what a user's own selector can. */
@NullMarked
package org.hoardlab.hoarding.selectors;

import org.jspecify.annotations.NullMarked;
