package org.hoardlab.scenario;

import org.hoardlab.energy.PowerModel;

/**
 * The energy model.
 *
 * @param name of the model whose form it has; its values may be the user's
 */
public record Power(String name, PowerModel model) {}
