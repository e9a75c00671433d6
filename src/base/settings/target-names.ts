export const TARGET_NAMES = ['mdbook', 'mdbook-0.5', 'github', 'myst'] as const
