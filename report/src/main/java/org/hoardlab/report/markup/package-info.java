/** Builds HTML and SVG in which users' text cannot become markup. */
@NullMarked
package org.hoardlab.report.markup;

import org.jspecify.annotations.NullMarked;
