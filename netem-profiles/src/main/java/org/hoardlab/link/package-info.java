/** What a radio link is like: its rates, delay, loss and queue, or a recorded trace. */
@NullMarked
package org.hoardlab.link;

import org.jspecify.annotations.NullMarked;
