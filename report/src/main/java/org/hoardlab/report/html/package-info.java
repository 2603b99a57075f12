/**
 * Prepares what the templates in src/main/jte show: the report of a run, and the live view of one
 * under way.
 */
@NullMarked
package org.hoardlab.report.html;

import org.jspecify.annotations.NullMarked;
