import { CAN_REJECT, type CallFacts } from "./library.ts";

// https://developer.mozilla.org/docs/Web/API

type Interface = readonly [type: string, reachedBy: string, methods: string];

const SERVICE_WORKER = "navigator.serviceWorker";
const REGISTRATIONS = `registration ${SERVICE_WORKER}.ready ${SERVICE_WORKER}.register() ${SERVICE_WORKER}.getRegistration()`;
const FULLSCREEN = "requestFullscreen";

/** Each interface, the expressions that give one, and its methods whose promises can reject. */
export const BROWSER_INTERFACES: readonly Interface[] = [
  ["HTMLMediaElement", "", `play setSinkId ${FULLSCREEN}`],
  ["HTMLAudioElement", "Audio()", `play setSinkId ${FULLSCREEN}`],
  ["HTMLVideoElement", "", `play setSinkId requestPictureInPicture ${FULLSCREEN}`],
  ["HTMLImageElement", "Image()", `decode ${FULLSCREEN}`],
  ["HTMLCanvasElement", "", FULLSCREEN],
  ["HTMLDivElement", "", FULLSCREEN],
  ["HTMLIFrameElement", "", FULLSCREEN],
  ["HTMLElement", "document.documentElement document.body document.getElementById()", FULLSCREEN],
  ["Element", "document.querySelector() document.createElement()", FULLSCREEN],
  ["Document", "document", "exitFullscreen exitPictureInPicture requestStorageAccess"],
  ["Navigator", "navigator", "share requestMIDIAccess requestMediaKeySystemAccess setAppBadge"],
  ["Clipboard", "navigator.clipboard", "read readText write writeText"],
  ["MediaDevices", "navigator.mediaDevices", "getUserMedia getDisplayMedia enumerateDevices"],
  ["MediaStreamTrack", "", "applyConstraints"],
  ["Permissions", "navigator.permissions", "query"],
  ["CredentialsContainer", "navigator.credentials", "create get store"],
  ["StorageManager", "navigator.storage", "estimate getDirectory persist persisted"],
  ["WakeLock", "navigator.wakeLock", "request"],
  ["ScreenOrientation", "screen.orientation", "lock"],
  ["ServiceWorkerContainer", SERVICE_WORKER, "register getRegistration getRegistrations"],
  ["ServiceWorkerRegistration", REGISTRATIONS, "update unregister showNotification"],
  [
    "PushManager",
    `${REGISTRATIONS} ServiceWorkerRegistration.prototype`.replace(/\S+/g, "$&.pushManager"),
    "subscribe getSubscription",
  ],
  ["PushSubscription", "", "unsubscribe"],
  ["CacheStorage", "caches", "open match has delete keys"],
  ["Cache", "caches.open()", "add addAll put match matchAll delete keys"],
  [
    "SubtleCrypto",
    "crypto.subtle",
    "encrypt decrypt sign verify digest generateKey deriveKey deriveBits importKey exportKey wrapKey unwrapKey",
  ],
  ["AudioContext", "AudioContext()", "decodeAudioData resume suspend close"],
  [
    "RTCPeerConnection",
    "RTCPeerConnection()",
    "createOffer createAnswer setLocalDescription setRemoteDescription addIceCandidate",
  ],
  ["RTCRtpSender", "", "replaceTrack setParameters"],
  ["Blob", "Blob()", "text arrayBuffer bytes"],
  ["File", "File()", "text arrayBuffer bytes"],
  ["FontFace", "FontFace()", "load"],
  ["FontFaceSet", "document.fonts", "load"],
  ["FileSystemFileHandle", "", "getFile createWritable"],
  ["FileSystemDirectoryHandle", "", "getFileHandle getDirectoryHandle removeEntry"],
];

const FUNCTIONS = `createImageBitmap showOpenFilePicker showSaveFilePicker showDirectoryPicker
  WebAssembly.compile WebAssembly.compileStreaming WebAssembly.instantiate WebAssembly.instantiateStreaming
  navigator.bluetooth.requestDevice navigator.usb.requestDevice navigator.hid.requestDevice navigator.serial.requestPort`;

function alternatives(list: string): string {
  const names = list.trim().split(/\s+/);
  return `(?:${names.map((name) => name.replace(/[.()]/g, "\\$&")).join("|")})`;
}

const METHODS = BROWSER_INTERFACES.map(
  ([type, reachedBy, methods]) =>
    `${alternatives(`${type}.prototype ${reachedBy}`)}\\.${alternatives(methods)}`,
);

export const BROWSER_CALLS: readonly [RegExp, CallFacts] = [
  new RegExp(`^(?:${[...METHODS, alternatives(FUNCTIONS)].join("|")})$`),
  { ...CAN_REJECT, description: "a browser API call", takesCallback: true },
];

export const ELEMENT_TYPE = /^HTML\w*Element$/;

/** The methods that make or find an element, of the type that their tag or type argument names. */
export const GIVES_ELEMENT = /^(?:createElement|querySelector|closest)$/;

/** The type of the element that a tag or a selector such as `.card > video#intro` names. */
export function elementTypeOf(selector: string): string | undefined {
  const tag = /^(?:[^,]*[\s>+~])?(video|audio)(?:[.#][\w-]+|\[[^\]]*\])*$/.exec(selector)?.[1];
  return tag && (tag === "video" ? "HTMLVideoElement" : "HTMLAudioElement");
}
