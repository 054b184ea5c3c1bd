import { sveltekit } from '@sveltejs/kit/vite';
import tailwindcss from '@tailwindcss/vite';
import { defineConfig } from 'vite';
import firmware from './static/firmware/manifest.json' with { type: 'json' };

export default defineConfig({
  plugins: [tailwindcss(), sveltekit()],
  define: { __FIRMWARE_VERSION__: JSON.stringify(firmware.version) },
  worker: { format: 'es' },
});
