import { sveltekit } from '@sveltejs/kit/vite';
import tailwindcss from '@tailwindcss/vite';
import { defineConfig } from 'vite';
import firmware from './static/firmware/manifest.json' with { type: 'json' };

export default defineConfig({
  plugins: [tailwindcss(), sveltekit()],
  define: { __FIRMWARE_VERSION__: JSON.stringify(firmware.version) },
  // The first with light-dark(). Its fall-back fixes each colour at the root, and not in a dark panel.
  build: { cssTarget: ['chrome123', 'firefox120', 'safari17.5'] },
  worker: { format: 'es' },
});
