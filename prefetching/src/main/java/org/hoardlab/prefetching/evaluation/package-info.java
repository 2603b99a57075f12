/** Scores predictors on recorded sessions, by the measures and tests of their papers. */
@NullMarked
package org.hoardlab.prefetching.evaluation;

import org.jspecify.annotations.NullMarked;
