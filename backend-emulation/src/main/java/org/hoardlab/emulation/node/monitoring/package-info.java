/**
 * What a node measures of itself and of the real network, to validate a trial and for Prometheus.
 */
@NullMarked
package org.hoardlab.emulation.node.monitoring;

import org.jspecify.annotations.NullMarked;
