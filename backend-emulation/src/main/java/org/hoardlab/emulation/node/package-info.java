/** A node: it hosts agents as actors, and moves their radio traffic as real bytes. */
@NullMarked
package org.hoardlab.emulation.node;

import org.jspecify.annotations.NullMarked;
