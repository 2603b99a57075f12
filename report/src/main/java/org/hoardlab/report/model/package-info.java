/** What a run was and what came of it, as plain values, with the statistics over repeats. */
@NullMarked
package org.hoardlab.report.model;

import org.jspecify.annotations.NullMarked;
