package org.hoardlab.delivery.methods;

import org.hoardlab.delivery.Delivery;

/** Each device downloads what it lacks of its list. */
public final class Pull implements Delivery {}
