/** What the hoard and evaluate commands read and print, beyond logs. */
@NullMarked
package org.hoardlab.evaluate;

import org.jspecify.annotations.NullMarked;
