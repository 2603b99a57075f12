/** What stations keep on disk. */
@NullMarked
package org.hoardlab.state;

import org.jspecify.annotations.NullMarked;
