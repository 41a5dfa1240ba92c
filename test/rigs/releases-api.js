// The releases part of GitHub's REST API, written from its documentation. Lists have pages of two.
import { sendJson, serve } from './http.js';

/** `api.faults` holds functions that may answer a request first. Each is used up once it returns true. */
export async function startReleasesApi(t, token) {
  const api = { releases: [], assets: [], faults: [], nextId: 1, isImmutable: false };
  api.addRelease = (fields) => {
    const id = api.nextId++;
    const upload_url = `${server.url}/uploads/repos/me/app/releases/${id}/assets{?name,label}`;
    api.releases.push({ id, upload_url, html_url: `${server.url}/release/${id}`, ...fields });
    return api.releases.at(-1);
  };
  api.addAsset = (release, name, body, state = 'uploaded', label = null) =>
    api.assets.push({ id: api.nextId++, release, name, body, state, label });

  const exists = [422, { message: 'Validation Failed', errors: [{ code: 'already_exists' }] }];
  const missing = [404, { message: 'Not Found' }];
  const page = (items, url) => {
    const number = Number(url.searchParams.get('page') ?? 1);
    url.searchParams.set('page', number + 1);
    const listed = items
      .slice(2 * number - 2, 2 * number)
      .map((item) => (item.tag_name ? item : { ...item, body: undefined }));
    return [200, listed, items.length > 2 * number ? { link: `<${url}>; rel="next"` } : {}];
  };
  const releaseOf = (id) => api.releases.find((each) => each.id === Number(id));
  const routes = {
    'PATCH /repos/me/app/releases/(\\d+)': (id, _, body) => [200, Object.assign(releaseOf(id), JSON.parse(body))],
    'DELETE /repos/me/app/releases/(\\d+)'(id) {
      api.releases = api.releases.filter((each) => each !== releaseOf(id));
      return [204];
    },
    'GET /repos/me/app/releases/tags/(.+)'(tag) {
      const release = api.releases.find((each) => each.tag_name === decodeURIComponent(tag) && !each.draft);
      return release ? [200, release] : missing;
    },
    'GET /repos/me/app/releases': (_, url) => page(api.releases, url),
    'POST /repos/me/app/releases': (_, __, body) =>
      api.releases.some((each) => each.tag_name === JSON.parse(body).tag_name && !each.draft)
        ? exists
        : [201, api.addRelease(JSON.parse(body))],
    'GET /repos/me/app/releases/(\\d+)/assets': (id, url) =>
      page(
        api.assets.filter(({ release }) => release === Number(id)),
        url,
      ),
    'DELETE /repos/me/app/releases/assets/(\\d+)'(id) {
      api.assets = api.assets.filter((asset) => asset.id !== Number(id));
      return [204];
    },
    'POST /uploads/repos/me/app/releases/(\\d+)/assets'(id, url, body) {
      if (api.isImmutable && !releaseOf(id).draft)
        return [422, { message: 'Cannot upload assets to an immutable release.' }];
      const name = url.searchParams.get('name').replace(/[^\w.-]+/g, '.');
      if (api.assets.some((asset) => asset.release === Number(id) && asset.name === name)) return exists;
      api.addAsset(Number(id), name, body, 'uploaded', url.searchParams.get('label'));
      return [201, { name }];
    },
  };
  const server = await serve((request, response, body) => {
    const url = new URL(request.url, server.url);
    if (api.faults[0]?.(request, response, url)) return api.faults.shift();
    if (request.headers.authorization !== `Bearer ${token}` || !request.headers['user-agent'])
      return sendJson(response, 403, { message: 'Resource not accessible by integration' });
    for (const [route, answer] of Object.entries(routes)) {
      const match = new RegExp(`^${route}$`).exec(`${request.method} ${url.pathname}`);
      if (match) return sendJson(response, ...answer(match[1], url, body));
    }
    return sendJson(response, ...missing);
  });
  t.teardown(server.close);
  return Object.assign(api, { url: server.url });
}
