/** The HTTP proxy through which a real browser uses a device. */
@NullMarked
package org.hoardlab.emulation.node.proxy;

import org.jspecify.annotations.NullMarked;
