/** What a station broadcasts next. Pages go by number, and devices by name. */
@NullMarked
package org.hoardlab.hoarding.broadcast;

import org.jspecify.annotations.NullMarked;
