/** A four-layer board whose top prepreg is half the example's, so that a stock substrate shows in any answer. */
export const THIN_BOARD = `(kicad_pcb (version 20241229)
  (layers
    (0 "F.Cu" signal)
    (4 "In1.Cu" power)
    (6 "In2.Cu" signal)
    (2 "B.Cu" signal))
  (setup (stackup
    (layer "F.Mask" (type "Top Solder Mask") (thickness 0.01))
    (layer "F.Cu" (type "copper") (thickness 0.035))
    (layer "dielectric 1" (type "prepreg") (thickness 0.0994) (epsilon_r 4.1) (loss_tangent 0.02))
    (layer "In1.Cu" (type "copper") (thickness 0.0152))
    (layer "dielectric 2" (type "core") (thickness 0.5) (epsilon_r 4.6) (loss_tangent 0.02))
    (layer "In2.Cu" (type "copper") (thickness 0.0152))
    (layer "dielectric 3" (type "prepreg") (thickness 0.15) (epsilon_r 4.1) (loss_tangent 0.02))
    (layer "B.Cu" (type "copper") (thickness 0.035))
    (layer "B.Mask" (type "Bottom Solder Mask") (thickness 0.01)))))
`;

/** Its project, with a class that is too wide for it. */
export const PROJECT = JSON.stringify(
  { net_settings: { classes: [{ name: 'USB_90R', diff_pair_width: 0.25, diff_pair_gap: 0.2 }] } },
  undefined,
  2,
);
