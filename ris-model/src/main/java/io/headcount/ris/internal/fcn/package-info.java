/** The fully convolutional networks that turn an image into features. */
@NullMarked
package io.headcount.ris.internal.fcn;

import org.jspecify.annotations.NullMarked;
