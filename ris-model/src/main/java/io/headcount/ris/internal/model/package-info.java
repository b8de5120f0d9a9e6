/** A model's file, and its parts with their weights on a device. */
@NullMarked
package io.headcount.ris.internal.model;

import org.jspecify.annotations.NullMarked;
