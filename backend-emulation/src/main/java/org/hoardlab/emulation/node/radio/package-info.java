/** The agents' radio traffic as real bytes: HTTP and UDP over shaped links. */
@NullMarked
package org.hoardlab.emulation.node.radio;

import org.jspecify.annotations.NullMarked;
