/** Push by the correlation of users' interests (Wu, Ahuja and Dixit), and its measures. */
@NullMarked
package org.hoardlab.prefetching.acme;

import org.jspecify.annotations.NullMarked;
