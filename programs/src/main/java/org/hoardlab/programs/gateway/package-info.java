/**
 * Relays programs' traffic to destinations that the real host can reach, through ordinary sockets.
 */
@NullMarked
package org.hoardlab.programs.gateway;

import org.jspecify.annotations.NullMarked;
