/** Relays programs' traffic to what their host reaches, through ordinary sockets. */
@NullMarked
package org.hoardlab.programs.gateway;

import org.jspecify.annotations.NullMarked;
