/** The Akka cluster that carries the control plane. */
@NullMarked
package org.hoardlab.emulation.cluster;

import org.jspecify.annotations.NullMarked;
