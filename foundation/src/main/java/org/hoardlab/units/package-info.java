/** Quantities, and the way people write them. */
@NullMarked
package org.hoardlab.units;

import org.jspecify.annotations.NullMarked;
