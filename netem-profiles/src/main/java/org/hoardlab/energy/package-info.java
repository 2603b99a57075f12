/** What a device's radios spend on its transfers. */
@NullMarked
package org.hoardlab.energy;

import org.jspecify.annotations.NullMarked;
