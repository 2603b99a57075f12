/**
 * Charts as SVG files for print, in which shape and texture tell series apart as well as colour.
 */
@NullMarked
package org.hoardlab.report.chart;

import org.jspecify.annotations.NullMarked;
