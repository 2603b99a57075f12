/** The built-in deliveries. */
@NullMarked
package org.hoardlab.delivery.methods;

import org.jspecify.annotations.NullMarked;
