/** Opening users' text files, and telling users what is wrong with them. */
@NullMarked
package org.hoardlab.input;

import org.jspecify.annotations.NullMarked;
