/** The built-in result figures. docs/results.md defines their values. */
@NullMarked
package org.hoardlab.report.figure.standard;

import org.jspecify.annotations.NullMarked;
