/** Turns a run's measurements into result files. Start at {@link org.hoardlab.report.Results}. */
@NullMarked
package org.hoardlab.report;

import org.jspecify.annotations.NullMarked;
