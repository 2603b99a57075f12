/** The kernel's side of the netem shaper: interfaces, queues and filters, set by ip and tc. */
@NullMarked
package org.hoardlab.link.netem;

import org.jspecify.annotations.NullMarked;
