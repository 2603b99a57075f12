/**
 * The thesis's algorithms as printed, for the property tests and the benchmarks to compare with.
 */
@NullMarked
package org.hoardlab.hoarding.reference;

import org.jspecify.annotations.NullMarked;
