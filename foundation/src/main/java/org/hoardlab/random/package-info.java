/** Random streams that repeat. */
@NullMarked
package org.hoardlab.random;

import org.jspecify.annotations.NullMarked;
