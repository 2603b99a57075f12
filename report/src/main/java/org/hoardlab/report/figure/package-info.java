/** Result figures: the plug-in interface, and how the figures of a trial are computed. */
@NullMarked
package org.hoardlab.report.figure;

import org.jspecify.annotations.NullMarked;
