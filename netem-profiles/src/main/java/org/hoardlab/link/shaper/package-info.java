/** Real sockets over shaped links. */
@NullMarked
package org.hoardlab.link.shaper;

import org.jspecify.annotations.NullMarked;
