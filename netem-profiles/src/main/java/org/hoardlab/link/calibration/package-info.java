/** Measures what a shaped link really does, beside what its profile says and the model predicts. */
@NullMarked
package org.hoardlab.link.calibration;

import org.jspecify.annotations.NullMarked;
