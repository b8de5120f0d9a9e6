/**
 * How model files of format versions 1 and 2 count. Nothing here changes, and no new model needs
 * it.
 */
@NullMarked
package io.headcount.ris.internal.legacy;

import org.jspecify.annotations.NullMarked;
