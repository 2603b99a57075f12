/** Areas, straight walks, and when a walk is inside an area. */
@NullMarked
package org.hoardlab.geometry;

import org.jspecify.annotations.NullMarked;
