import { askToPersist, needsHomeScreen, persistence } from "../../state/persistence.ts";
import { installOffer, worksOffline } from "../../state/updates.ts";
import { Way } from "../../ui/Way.tsx";

function state(): string {
  if (needsHomeScreen)
    return "On an iPad or iPhone, tap the browser's Share button, then Add to Home Screen, and open that icon once while online. Otherwise Safari can remove this site and your models after a week unused. The icon starts with none of your models, so save them as files and open them there.";
  if (!worksOffline.value) return "Not stored yet. It needs HTTPS, the browser's storage and a moment online.";
  if (persistence.value === "promised")
    return "Ready. This browser opens the site with no network, and has promised to keep it and your models until you clear them.";
  const risk = "may remove the site and your models when the disk is short. Safari can after a week unused.";
  return persistence.value === "asked"
    ? `Stored for now, but this browser has not agreed to keep it, and ${risk} Install the site and ask again, or take the offline app.`
    : `Stored for now, but this browser ${risk}`;
}

/** Whether the site can be relied on with no network, and what would make it so. */
export function OfflineState() {
  const offer = installOffer.value;
  return (
    <Way title="This site offline" hint={state()}>
      {worksOffline.value && !needsHomeScreen && persistence.value !== "promised" && (
        <button type="button" onClick={askToPersist}>
          Ask to keep it
        </button>
      )}
      {offer && (
        <button type="button" onClick={() => offer.prompt?.()}>
          Install
        </button>
      )}
    </Way>
  );
}
