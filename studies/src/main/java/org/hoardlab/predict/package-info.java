/** What the predict command reads, works out and prints. */
@NullMarked
package org.hoardlab.predict;

import org.jspecify.annotations.NullMarked;
