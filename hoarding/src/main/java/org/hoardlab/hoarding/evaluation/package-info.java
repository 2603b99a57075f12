/** Scoring selectors offline: learn from some logs, then test on others. */
@NullMarked
package org.hoardlab.hoarding.evaluation;

import org.jspecify.annotations.NullMarked;
