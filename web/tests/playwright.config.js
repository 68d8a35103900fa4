import { defineConfig } from "@playwright/test";

/** Chromium draws its address bar's menus in a process of their own for each test, which costs more than starting the app. */
const UNSEEN = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"];

/** Our list replaces Playwright's, so these repeat those of its own that keep the browser steady and off the network. */
const UNSTEADY = [
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "ThirdPartyStoragePartitioning",
  "Translate",
];

/** The tabs of one site then share one compiled engine. Frames from other sites keep their own processes, as for users. */
const SHARE_ENGINE = "--process-per-site";

/** Each new worker would otherwise check the whole engine again. The tests in Node still do check it. */
const CHECK_ON_USE = "--js-flags=--wasm-lazy-validation";

export default defineConfig({
  testDir: ".",
  outputDir: "../../.cache/test-results",
  fullyParallel: true,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: "dot",
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1366, height: 768 },
    launchOptions: {
      executablePath: process.env.CHROMIUM || undefined,
      args: [`--disable-features=${[...UNSEEN, ...UNSTEADY]}`, SHARE_ENGINE, CHECK_ON_USE],
    },
  },
});
