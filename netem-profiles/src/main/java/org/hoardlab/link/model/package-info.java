/**
 * A packet-level model of Linux TCP over a netem link, for the simulator and the user-space shaper.
 * It follows Linux 6.1, against which it is calibrated.
 */
@NullMarked
package org.hoardlab.link.model;

import org.jspecify.annotations.NullMarked;
